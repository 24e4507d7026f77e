"""Writes schemas/ from the job models. Run it after changing a key: python tools/write_schemas.py"""

import json
from pathlib import Path

from bracecheck.jobs.kinds import KINDS
from bracecheck.jobs.schema import schema_of

FOLDER = Path(__file__).parent.parent / "schemas"


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for kind in (None, *KINDS):
        text = json.dumps(schema_of(kind), indent=2, ensure_ascii=False) + "\n"
        (FOLDER / f"{kind or 'job'}.schema.json").write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main()
