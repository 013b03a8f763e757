#include "support/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>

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

std::error_code replace_file(const std::filesystem::path& path, std::string_view bytes) {
  static std::atomic<int> serial = 0;
  std::filesystem::path draft = path;
  draft += fmt::format(".{}-{}.part", getpid(), serial++);
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (!error) error = write_and_flush(draft, bytes, true);
  if (!error) std::filesystem::rename(draft, path, error);
  std::error_code ignored;
  if (error) std::filesystem::remove(draft, ignored);
  return error;
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code error;
  // A rename would put a plain file in the place of a pipe or a device.
  const bool is_stream = std::filesystem::is_other(path, error);
  error = is_stream ? write_and_flush(path, bytes, false) : replace_file(path, bytes);
  if (error) {
    throw InputError(
        std::vector{Diagnostic{.file = path.string(), .message = "cannot write: " + error.message()}});
  }
}

void require_writable_folder(const std::filesystem::path& folder) {
  if (folder.empty()) throw InputError("the output folder's name is empty");
  std::error_code error;
  std::filesystem::path existing = std::filesystem::absolute(folder, error);
  while (existing.has_relative_path() && !std::filesystem::exists(existing, error))
    existing = existing.parent_path();
  const bool is_folder = std::filesystem::is_directory(existing, error);
  if (is_folder && access(existing.c_str(), W_OK) == 0) return;
  throw InputError(std::vector{Diagnostic{.file = folder.string(),
                                          .message = fmt::format("cannot write: {} is {}", existing.string(),
                                                                 is_folder ? "read-only" : "not a folder")}});
}

}  // namespace lightplan::core
