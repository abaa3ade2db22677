"""Sets text and formulas in invented type, with the truth of every glyph."""
