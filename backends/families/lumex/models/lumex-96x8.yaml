family: lumex
summary: Lumex ezDisplay RGB LED sign, LDM-768-1LT-RGB1
size: 96x8
