"""A picture is worked out anew, but no figure on it may differ from the tables beside it."""

from dataclasses import replace

from app.pictures.film import Filmer
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment


def test_a_finished_measurement_shows_the_value_that_was_stored(one_band):
    with SessionReader.open(one_band) as reader:
        measurement = Assessment(reader.history).singles[0].measurement
        ended, result = measurement.finished, measurement.result
        zooms = tuple(zoom.model_copy(update={"sar_10g": 1.234}) for zoom in result.zooms)
        stored = ended.record.model_copy(
            update={"result": result.model_copy(update={"sar_10g": 1.234, "zooms": zooms})}
        )
        older = replace(measurement, finished=replace(ended, record=stored))
        picture = Filmer().frame(reader.history, older, reader.details(older.number), finished=True).picture
    assert (picture.sar_10g, picture.peaks[0].sar_10g) == (1.234, 1.234)
