import sys

from rulebook.build.gate.deferring import deferred


def test_a_deferred_module_is_imported_at_its_first_use_and_no_sooner(tmp_path, monkeypatch):
    (tmp_path / "slow_module.py").write_text("ANSWER = 42")
    monkeypatch.syspath_prepend(tmp_path)
    with deferred("slow_module"):
        import slow_module
    assert "slow_module" not in sys.modules
    assert slow_module.ANSWER == 42
    assert sys.modules.pop("slow_module").__file__ == str(tmp_path / "slow_module.py")
