"""What file managers, editors and file servers leave in a folder that someone has only looked at."""

import re

_LITTER = re.compile(
    r"""
    [.~].*                          # .DS_Store, ._x, .x.swp, .~lock.x#, .nfs0001, ~$x
    | .*~ | \#.*\#                  # backups and autosaves
    | .*\.(bak|tmp|temp|swp|swo|orig|kate-swp|autosave)
    | .*[:\uf03a](zone\.identifier|com\.dropbox\.\w+|encryptable)    # Windows' streams, as WSL shows them
    | (eh)?thumbs(_vista)?\.db | desktop\.ini | icon\r | 4913
    | __macosx | @eadir | \#recycle | \$recycle\.bin | system\ volume\ information | lost\+found
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)


def is_litter(name: str) -> bool:
    return bool(_LITTER.fullmatch(name))
