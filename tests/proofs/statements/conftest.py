import pytest
from pascalwords.proofs.statements import deciding
from pascalwords.proofs.statements.trials import Trial


@pytest.fixture
def no_small_cases(monkeypatch):
    """Leave every verdict to the automata, whose faults the small cases would hide."""
    monkeypatch.setattr(deciding, "small_cases", lambda *_: Trial(None, 0, []))
