#include "oddcore/support/output_files.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>
#include <random>
#include <span>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace oddcore {
namespace {

namespace fs = std::filesystem;
using Stage = FileError::Stage;

/// Where a write to `path` lands, even if that is through a link to a file not yet there.
fs::path follow_links(const fs::path& path) {
    std::error_code failure;
    fs::path target = fs::absolute(path, failure);
    for (int hops = 0; hops < 40 && fs::is_symlink(target, failure); ++hops) {
        target = target.parent_path() / fs::read_symlink(target, failure);
    }
    const fs::path folder = fs::canonical(target.parent_path(), failure);
    return failure ? target : folder / target.filename();
}

fs::path draft_name(const fs::path& target) {
    std::random_device random;
    return target.parent_path() / fmt::format(".oddcore-{:08x}{:08x}", random(), random());
}

void refuse_inputs(const fs::path& output, std::span<const fs::path> inputs) {
    std::error_code ignored;
    for (const fs::path& input : inputs) {
        if (fs::is_regular_file(output, ignored) && fs::equivalent(output, input, ignored)) {
            throw FileError(Stage::opening, fmt::format("writing {} would overwrite the input {}",
                                                        output.string(), input.string()));
        }
    }
}

std::string descriptor_path(const Descriptor& descriptor) {
    return fmt::format("/proc/self/fd/{}", descriptor.number());
}

} // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    if (!open_stream()) {
        open_draft();
    }
    if (!descriptor_.is_open()) {
        throw system_failure(Stage::opening, "create", path_.string());
    }
}

OutputFile::~OutputFile() {
    if (!draft_.empty()) {
        unlink(draft_.c_str());
    }
}

bool OutputFile::open_stream() {
    struct stat status {};
    if (stat(path_.c_str(), &status) != 0) {
        return false;
    }
    if (!S_ISREG(status.st_mode)) {
        descriptor_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
        return true;
    }
    // /dev/stdout may be redirected to a file. Replacing that would lose the program's output.
    for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat stream {};
        if (fstat(standard, &stream) == 0 && stream.st_dev == status.st_dev &&
            stream.st_ino == status.st_ino) {
            descriptor_ = Descriptor(dup(standard));
            return true;
        }
    }
    return false;
}

void OutputFile::open_draft() {
    target_ = follow_links(path_);
    struct stat old {};
    const bool replaces = stat(path_.c_str(), &old) == 0;
    if (replaces ? access(path_.c_str(), W_OK) != 0 : errno != ENOENT || !path_.has_filename()) {
        return;
    }
    // A draft without a name leaves nothing behind even if the process is killed.
    descriptor_ = Descriptor(open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY, 0666));
    if (!descriptor_.is_open() || access(descriptor_path(descriptor_).c_str(), F_OK) != 0) {
        const fs::path name = draft_name(target_);
        descriptor_ = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY, 0666));
        draft_ = descriptor_.is_open() ? name : fs::path();
    }
    if (replaces && descriptor_.is_open()) {
        fchmod(descriptor_.number(), old.st_mode & 0777U);
    }
}

void OutputFile::write(std::string_view bytes) {
    constexpr std::size_t block = 65536;
    if (buffer_.size() + bytes.size() < block) {
        buffer_ += bytes;
        return;
    }
    flush();
    write_all(descriptor_.number(), bytes, path_.string());
}

void OutputFile::flush() {
    write_all(descriptor_.number(), buffer_, path_.string());
    buffer_.clear();
}

void OutputFile::finish() {
    flush();
    if (target_.empty()) {
        return;
    }
    // Some file systems report a full disk only now.
    if (fsync(descriptor_.number()) != 0 && errno != EINVAL) {
        throw system_failure(Stage::transferring, "write", path_.string());
    }
    if (draft_.empty()) {
        const fs::path name = draft_name(target_);
        if (linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD, name.c_str(),
                   AT_SYMLINK_FOLLOW) != 0) {
            throw system_failure(Stage::transferring, "write", path_.string());
        }
        draft_ = name;
    }
}

void OutputFile::publish() {
    if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) {
        throw system_failure(Stage::transferring, "replace", path_.string());
    }
    draft_.clear();
}

void OutputFiles::protect(const fs::path& input) {
    inputs_.push_back(input);
    for (const OutputFile& file : files_) {
        refuse_inputs(file.path(), {&input, 1});
    }
}

OutputFile& OutputFiles::open(const fs::path& path) {
    refuse_inputs(path, inputs_);
    for (const OutputFile& file : files_) {
        if (!file.target_.empty() && file.target_ == follow_links(path)) {
            throw FileError(Stage::opening,
                            fmt::format("{} is named for two different outputs", path.string()));
        }
    }
    return files_.emplace_back(path);
}

void OutputFiles::commit() {
    for (OutputFile& file : files_) {
        refuse_inputs(file.path(), inputs_); // the caller may have gone on after protect() threw
        file.finish();
    }
    for (OutputFile& file : files_) {
        file.publish();
    }
    files_.clear();
}

void write_file(const fs::path& path, std::string_view bytes) {
    OutputFiles files;
    files.open(path).write(bytes);
    files.commit();
}

void make_folder(const fs::path& path) {
    std::error_code failure;
    fs::create_directories(path, failure);
    if (failure) {
        throw FileError(Stage::opening, fmt::format("cannot create the folder {}: {}",
                                                    path.string(), failure.message()));
    }
}

fs::path make_temporary_folder() {
    const char* base = std::getenv("TMPDIR");
    const fs::path parent = base != nullptr && *base != '\0' ? base : "/tmp";
    std::string name = (parent / "oddcore-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        throw system_failure(Stage::opening, "create a folder in", parent.string());
    }
    return name;
}

ScratchFolder::ScratchFolder() : path_(make_temporary_folder()) {}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace oddcore
