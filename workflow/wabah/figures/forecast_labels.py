"""The names of forecast targets and forecasters, for readers."""

from wabah.language.translation import Translator


def target_label(target: str, tr: Translator) -> str:
    return {
        "wk inc case": tr("New cases a week"),
        "wk inc death": tr("Deaths a week"),
        "active": tr("Active cases"),
    }[target]


def model_label(model: str, tr: Translator) -> str:
    return {
        "naive": tr("Same as last week"),
        "drift": tr("Straight line"),
        "constant": tr("Constant transmission"),
        "varying": tr("Varying transmission"),
        "regression": tr("Growth regression"),
        "ensemble": tr("Ensemble"),
    }.get(model, model)
