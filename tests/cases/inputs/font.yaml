fonts:
  small: {file: font.pbm, grid: 4x6, grid_chars: " 0123456789.-%°?ABCDEFGHIJKLMNOPQRSTUVWXYZ"}
