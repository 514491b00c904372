"""The live lab: its controls, its figures and the computation behind them."""
