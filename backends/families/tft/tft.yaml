look: lcd
formats: [rgb565, rgb666]
links: [spi]
