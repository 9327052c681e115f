"""The screens of the classical methods. `sumner.methods` puts each in the menu."""
