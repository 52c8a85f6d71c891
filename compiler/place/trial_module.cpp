#include "compiler/place/trial_module.h"

#include "backends/bundle/write_order.h"
#include "backends/simulation/virtual_host.h"

namespace panelc {

std::unique_ptr<Simulator> installed_module(const Backend& backend, const std::vector<Region>& regions) {
  const Device& device = backend.device();
  Settings factory = default_settings(device);
  factory.link = backend.settings().link;
  std::unique_ptr<Simulator> module = make_simulator(device);
  VirtualHost host(*module);
  host.play(install_stream(Backend(device, factory).programmer(), regions, backend.settings()));
  host.settle();
  module->power_on();
  return module;
}

Duration time_on_module(const Backend& backend, const std::vector<Region>& regions, const Stream& stream) {
  const std::unique_ptr<Simulator> module = installed_module(backend, regions);
  VirtualHost host(*module);
  host.play(backend.start());
  host.settle();
  const Duration start = host.now();
  host.play(stream);
  host.settle();
  return host.now() - start;
}

}  // namespace panelc
