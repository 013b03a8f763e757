#include "support/files.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

std::error_code write_and_flush(const std::filesystem::path& path, std::string_view bytes, bool to_disk) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return {errno, std::generic_category()};
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
                       std::fflush(file) == 0 && (!to_disk || fsync(fileno(file)) == 0);
  const int write_error = errno;
  const bool closed = std::fclose(file) == 0;
  if (written && closed) return {};
  return {written ? errno : write_error, std::generic_category()};
}

/// Its length does not depend on the file's name, which may be as long as a name can be.
std::filesystem::path draft_in(const std::filesystem::path& folder) {
  static std::atomic<int> serial = 0;
  return folder / fmt::format(".lightplan-{}-{}.part", getpid(), serial++);
}

std::error_code replace_file(const std::filesystem::path& path, std::string_view bytes) {
  const std::filesystem::path draft = draft_in(path.parent_path());
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (!error) error = write_and_flush(draft, bytes, true);
  if (!error) std::filesystem::rename(draft, path, error);
  std::error_code ignored;
  if (error) std::filesystem::remove(draft, ignored);
  return error;
}

[[noreturn]] void refuse_to_write(const std::filesystem::path& path, const std::string& cause) {
  throw InputError(std::vector{Diagnostic{.file = path.string(), .message = "cannot write: " + cause}});
}

/// What is at `place`, behind any link. A fault is that of `wanted`, which is `place` or lies below it.
std::filesystem::file_type type_at(const std::filesystem::path& place, const std::filesystem::path& wanted) {
  std::error_code error;
  const std::filesystem::file_type type = std::filesystem::status(place, error).type();
  if (type == std::filesystem::file_type::none) refuse_to_write(wanted, error.message());
  if (type == std::filesystem::file_type::not_found && std::filesystem::is_symlink(place, error))
    refuse_to_write(wanted, fmt::format("{} is a link to nothing", place.string()));
  return type;
}

/// Tries a write in the nearest folder that exists: permissions say nothing of root, /proc or a full disk.
/// It makes no folder, as another process might be about to use one that it then removed.
void require_new_files_in(const std::filesystem::path& folder, const std::filesystem::path& wanted) {
  std::error_code error;
  std::filesystem::path existing = folder.empty() ? "." : folder;
  while (type_at(existing, wanted) == std::filesystem::file_type::not_found && existing != ".")
    existing = existing.has_parent_path() ? existing.parent_path() : ".";
  if (!std::filesystem::is_directory(existing, error))
    refuse_to_write(wanted, fmt::format("{} is not a folder", existing.string()));
  const auto longest_name = pathconf(existing.c_str(), _PC_NAME_MAX);
  for (const std::filesystem::path& name : wanted) {
    if (longest_name > 0 && std::cmp_greater(name.native().size(), longest_name))
      refuse_to_write(wanted, std::make_error_code(std::errc::filename_too_long).message());
  }
  type_at(draft_in(folder), wanted);
  const std::filesystem::path trial = draft_in(existing);
  const std::error_code failure = write_and_flush(trial, "trial", false);
  std::filesystem::remove(trial, error);
  if (failure)
    refuse_to_write(wanted,
                    fmt::format("no file can be made in {} ({})", existing.string(), failure.message()));
}

/// An immutable file cannot be replaced, nor can another user's in a folder such as /tmp.
bool is_replaceable(const std::filesystem::path& path) {
  if (access(path.c_str(), W_OK) != 0 && errno == EPERM) return false;
  struct stat file{};
  struct stat folder{};
  if (lstat(path.c_str(), &file) != 0 || stat((path.parent_path() / ".").c_str(), &folder) != 0) return true;
  const uid_t user = geteuid();
  return (folder.st_mode & S_ISVTX) == 0 || user == 0 || user == file.st_uid || user == folder.st_uid;
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code error;
  // A rename would put a plain file in the place of a pipe or a device.
  const bool is_stream = std::filesystem::is_other(path, error);
  error = is_stream ? write_and_flush(path, bytes, false) : replace_file(path, bytes);
  if (error) refuse_to_write(path, error.message());
}

void require_writable_file(const std::filesystem::path& path) {
  using enum std::filesystem::file_type;
  if (path.empty()) throw InputError("the output file's name is empty");
  const std::filesystem::file_type type = type_at(path, path);
  if (type == directory || !path.has_filename()) refuse_to_write(path, "it is a folder");
  if (type == regular || type == not_found) {
    require_new_files_in(path.parent_path(), path);
    if (!is_replaceable(path)) refuse_to_write(path, "the file that is there may not be replaced");
  } else if (type == socket || access(path.c_str(), W_OK) != 0) {
    refuse_to_write(path, "it is no file, and takes no writes");
  }
}

void require_writable_folder(const std::filesystem::path& folder, const std::vector<std::string>& names) {
  if (folder.empty()) throw InputError("the output folder's name is empty");
  require_new_files_in(folder, folder);
  for (const std::string& name : names) require_writable_file(folder / name);
}

}  // namespace lightplan::core
