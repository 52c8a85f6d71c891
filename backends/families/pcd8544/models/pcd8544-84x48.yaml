family: pcd8544
summary: PCD8544 LCD of the Nokia 5110
size: 84x48
