// What the verbs that talk to a module share.
#pragma once

#include "backends/bundle/bundle.h"
#include "cli/options/arguments.h"
#include "uploader/links/port.h"
#include "uploader/upload/upload.h"

namespace panelc {

Options port_options(bool several = false);
Options upload_options();

PortOptions read_port_options(Arguments& arguments);

/// Also catches Ctrl-C from here on.
UploadOptions read_upload_options(Arguments& arguments);

KeptChoice read_kept_choice(Arguments& arguments);

/// By a flag that names a value, and may be given several times.
std::set<std::string> read_value_flag(const Arguments& arguments, std::string_view flag);

/// By --set.
UnitValues read_unit_values(const Arguments& arguments);

/// The first operand. Throws UsageError, without quoting it, if it may be a secret that has lost its --set.
Path read_bundle_operand(const Arguments& arguments);

Bundle load_bundle(const Path& path);

/// Opens the port, runs `work`, and closes the port whatever happens, passing on what it has to say.
void with_session(const PortName& port, const Device& device, const Settings& settings,
                  const PortOptions& options, const std::function<void(Session&)>& work);

/// Connects an uploader with a progress bar, runs `work`, and returns the module to its power-up rate.
void with_uploader(const PortName& port, Session& session, UploadOptions options,
                   const std::function<void(Uploader&)>& work);

/// Starts a module as firmware would, shows one of the bundle's screens, and returns to the power-up rate.
void show_screen(Session& session, const Bundle& bundle, const NamedStream& screen);

const NamedStream& find_screen(const Bundle& bundle, const std::string& name);

}  // namespace panelc
