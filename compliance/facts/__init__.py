"""What a test is made of: the bench, the plan and the records of the journal."""
