"""Makes a pytest test of each case in the folders below. README.md says what a case is."""

import pytest

from runner import CASES, Mismatch, cases_in, check, strays_in


def pytest_addoption(parser):
    parser.addoption("--update", action="store_true", help="write the .err and .png files of tests/cases afresh")


def pytest_collect_file(parent, file_path):
    if file_path == CASES / "README.md":
        return Tidiness.from_parent(parent, path=file_path)
    if any(case.main_file == file_path for case in cases_in(file_path.parent)):
        return CaseFile.from_parent(parent, path=file_path)
    return None


class Check(pytest.Item):
    """Runs `work`, and shows a mismatch without the runner's own traceback."""

    def __init__(self, *, work, **options):
        super().__init__(**options)
        self.work = work

    def runtest(self):
        self.work()

    def repr_failure(self, excinfo):
        return str(excinfo.value) if isinstance(excinfo.value, Mismatch) else super().repr_failure(excinfo)

    def reportinfo(self):
        return self.path, 0, self.path.relative_to(CASES).as_posix()


class CaseFile(pytest.File):
    def collect(self):
        [case] = [case for case in cases_in(self.path.parent) if case.main_file == self.path]
        update = self.config.getoption("--update", default=False)
        yield Check.from_parent(self, name="case", work=lambda: check(case, update))


class Tidiness(pytest.File):
    """The README's rule that every file has a use."""

    def collect(self):
        def work():
            if strays := strays_in(CASES):
                raise Mismatch("\n".join(strays))
        yield Check.from_parent(self, name="no_strays", work=work)
