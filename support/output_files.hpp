#pragma once

#include "oddcore/support/descriptor.hpp"

#include <deque>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

/// A file that takes its name only once it is whole. Devices and pipes are written directly.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    const std::filesystem::path& path() const { return path_; }

private:
    friend class OutputFiles;

    bool open_stream();
    void open_draft();
    void flush();
    void finish();
    void publish();

    std::filesystem::path path_;
    std::filesystem::path target_; ///< The file to replace. Empty for a stream.
    std::filesystem::path draft_;  ///< The draft's name, while it has one.
    Descriptor descriptor_;
    std::string buffer_;
};

/// The outputs of one command. None appears unless all were written, and none replaces an input.
class OutputFiles {
public:
    explicit OutputFiles(std::vector<std::filesystem::path> inputs = {})
        : inputs_(std::move(inputs)) {}

    const std::vector<std::filesystem::path>& inputs() const { return inputs_; }
    /// Declares an input. Throws FileError if it is an output already, and then so does commit().
    void protect(const std::filesystem::path& input);

    /// Throws FileError at once if the file cannot be created, or is an input or another output.
    OutputFile& open(const std::filesystem::path& path);

    /// Null for an empty name, which stands for an option that was not given.
    OutputFile* open_if_named(const std::filesystem::path& path) {
        return path.empty() ? nullptr : &open(path);
    }

    void commit();

private:
    std::vector<std::filesystem::path> inputs_;
    std::deque<OutputFile> files_;
};

/// Writes one file, whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Makes the folder and those above it, if they are missing. Throws FileError if it cannot.
void make_folder(const std::filesystem::path& path);

/// A new, private folder under the system's temporary one. Throws FileError if it cannot be made.
std::filesystem::path make_temporary_folder();

/// Such a folder, removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

} // namespace oddcore
