#include "compiler/optimize/lossy/fidelity.h"

#include <cmath>

namespace panelc {

double psnr(const Image& a, const Image& b) {
  int64_t error = 0;
  for_each_point(a.bounds(), [&](int x, int y) { error += squared_distance(a.at(x, y), b.at(x, y)); });
  if (error == 0) return 99;
  return 10 * std::log10(255.0 * 255 * 3 * static_cast<double>(a.size().area()) / static_cast<double>(error));
}

}  // namespace panelc
