"""Multiple-choice questions. They are plain HTML and CSS, so they also work with no kernel."""

import hashlib
import uuid
from collections.abc import Mapping

from IPython.display import HTML

from ..errors import InputError
from ..markup import inline, stylesheet


def question(prompt: str, *, right: tuple[str, str], wrong: Mapping[str, str]) -> HTML:
    """Ask a question whose every option, once chosen, explains why it is right or wrong.

    ``right`` is the right option and its explanation; ``wrong`` maps each other option to its own.
    Text may hold ``$mathematics$``, and code in backticks. The options are shuffled, the same way each time.
    """
    options = [(*right, True), *((option, why, False) for option, why in wrong.items())]
    if not wrong or right[0] in wrong or not all(why.strip() for _, why, _ in options):
        raise InputError("A question needs distinct options, at least one wrong, and a reason for each.")
    options.sort(key=lambda option: hashlib.sha256((prompt + option[0]).encode()).digest())
    group = f"pc-{uuid.uuid4().hex}"
    rows = "".join(
        f'<div class="pc-option"><input type="radio" name="{group}" id="{group}-{number}">'
        f'<label for="{group}-{number}">{inline(option)}</label>'
        f'<div class="pc-why {"pc-right" if is_right else "pc-wrong"}">'
        f"<b>{'✓ Right.' if is_right else '✗ Not quite.'}</b> {inline(why)}</div></div>"
        for number, (option, why, is_right) in enumerate(options)
    )
    return HTML(
        f'{stylesheet()}<div class="pc-card pc-question" role="radiogroup" aria-labelledby="{group}" '
        f'aria-live="polite" data-lm-suppress-shortcuts><p id="{group}"><b>Check yourself.</b> '
        f"{inline(prompt)}</p>{rows}</div>"
    )
