# Written by `python -m sumner_host.install.packages`. Copy the .bin files to /lib.
# ruff: noqa: F821
include("$(PORT_DIR)/boards/manifest.py")
package("sumner", base_path="../../firmware", opt=3)
module("console.py", base_path="../drivers")
module("ds3231.py", base_path="../drivers")
module("guard.py", base_path="../drivers")
module("keyboard.py", base_path=".")
module("lcd.py", base_path=".")
module("main.py", base_path=".")
module("picocalc.py", base_path=".")
module("wiring.py", base_path=".")
