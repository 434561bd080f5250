"""The classes that `check` and `build` return, under the module names that 0.1.0 gave them."""
