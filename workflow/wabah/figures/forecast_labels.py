"""The names of forecast targets and forecasters, as figures and documents show them."""

from wabah.language.translation import Translator


def target_label(target: str, tr: Translator) -> str:
    return {
        "wk inc case": tr("New cases a week"),
        "wk inc death": tr("Deaths a week"),
        "mo inc case": tr("New cases a month"),
        "mo inc death": tr("Deaths a month"),
        "active": tr("Active cases"),
    }[target]


def model_label(model: str, tr: Translator) -> str:
    return {
        "naive": tr("No change"),
        "drift": tr("Straight line"),
        "seasonal": tr("As in earlier years"),
        "trend": tr("Unchecked growth"),
        "constant": tr("Constant transmission"),
        "varying": tr("Varying transmission"),
        "regression": tr("Growth regression"),
        "endemic": tr("Seasonal regression"),
        "ensemble": tr("Ensemble"),
    }.get(model, model)
