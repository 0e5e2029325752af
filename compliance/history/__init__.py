"""A journal's records, indexed by what each measurement rests on."""
