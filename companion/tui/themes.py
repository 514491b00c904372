"""Textual themes in the colours that the figures use."""

from textual.theme import Theme

from companion.display.look import DARK, LIGHT, Colours


def _theme(name: str, colours: Colours, *, dark: bool) -> Theme:
    return Theme(
        name=name,
        dark=dark,
        primary=colours.accent,
        secondary=colours.muted,
        accent=colours.accent,
        foreground=colours.text,
        background=colours.background,
        surface=colours.surface,
        panel=colours.surface,
        success=colours.good,
        warning=colours.warning,
        error=colours.bad,
        variables={
            "border": colours.accent,
            "border-blurred": colours.faint,
            "text-muted": colours.muted,
            "scrollbar": colours.faint,
            "scrollbar-background": colours.background,
            "scrollbar-background-hover": colours.background,
            "scrollbar-background-active": colours.background,
            "block-cursor-foreground": colours.background,
            "footer-description-foreground": colours.muted,
        },
    )


THEMES = (_theme("dark", DARK, dark=True), _theme("light", LIGHT, dark=False))
