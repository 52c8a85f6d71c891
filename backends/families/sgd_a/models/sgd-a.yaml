family: sgd-a
summary: MicroVolt SGD-A graphic LCD with a speaker
size: 84x48
