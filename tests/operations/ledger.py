"""The database's own record of how each calculation ended, kept by a trigger that frpweb knows nothing of."""

from tests.support.services import wait_for

TABLE = "calculations_calculation"
WHEN = f"AFTER UPDATE OF state ON {TABLE} FOR EACH ROW WHEN (NEW.state NOT IN ('queued', 'running'))"
INSERT = "INSERT INTO endings VALUES (NEW.id, NEW.state);"


class Ledger:
    def __init__(self, site):
        self.site = site
        site.sql("CREATE TABLE endings (calculation bigint, state text)")
        if "DATABASE_URL" in site.environment:
            site.sql(f"CREATE FUNCTION note() RETURNS trigger AS $$BEGIN {INSERT} RETURN NEW; END$$ LANGUAGE plpgsql")
            site.sql(f"CREATE TRIGGER ending {WHEN} EXECUTE FUNCTION note()")
        else:
            site.sql(f"CREATE TRIGGER ending {WHEN} BEGIN {INSERT} END")

    def read(self, calculation, column):
        return self.site.sql(f"SELECT {column} FROM {TABLE} WHERE id = {calculation}")[0][0]

    def wait_at_gate(self, calculation):
        """The process id of the worker that holds it."""
        wait_for(lambda: self.read(calculation, "progress_text") == "Waiting at the gate", "the job to start")
        return int(self.read(calculation, "worker").rpartition(":")[2])

    def open_gate(self, name):
        (self.site.folder / name).touch()

    def endings(self, calculation):
        """Every ending that it has had, once it has one."""
        query = f"SELECT state FROM endings WHERE calculation = {calculation}"
        return [state for (state,) in wait_for(lambda: self.site.sql(query), f"calculation {calculation} to end")]

    def assert_each_ended_once(self):
        counts = f"SELECT id, (SELECT count(*) FROM endings WHERE calculation = id) FROM {TABLE}"
        assert [row for row in self.site.sql(counts) if row[1] != 1] == []
        assert self.site.sql(f"SELECT id FROM {TABLE} WHERE state = 'done' AND result IS NULL") == []
