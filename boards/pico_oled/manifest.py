# Written by `python -m sumner_host.install.packages`. Copy the .bin files to /lib.
# ruff: noqa: F821
include("$(PORT_DIR)/boards/manifest.py")
require("ssd1306")
package("sumner", base_path="../../firmware", opt=3)
module("console.py", base_path="../drivers")
module("ds3231.py", base_path="../drivers")
module("guard.py", base_path="../drivers")
module("handheld.py", base_path=".")
module("main.py", base_path=".")
module("matrix.py", base_path="../drivers")
module("oled.py", base_path="../drivers")
module("oled_start.py", base_path="../drivers")
module("wiring.py", base_path=".")
