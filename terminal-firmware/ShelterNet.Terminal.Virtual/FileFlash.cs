using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Virtual;

/// <summary>A terminal's flash, as files in a folder.</summary>
/// <param name="durable">Waits for the disk on every write. A drill, whose folder is thrown away, need not.</param>
internal sealed class FileFlash(string folder, bool durable = true) : IFlash
{
    private readonly string _folder = Directory.CreateDirectory(folder).FullName;

    public byte[]? Read(string name)
    {
        string path = Path.Combine(_folder, name);
        return File.Exists(path) ? File.ReadAllBytes(path) : null;
    }

    public void Write(string name, byte[] bytes)
    {
        using var file = new FileStream(Path.Combine(_folder, name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.Write(bytes);
        file.SetLength(bytes.Length);
        file.Flush(flushToDisk: durable);
    }
}
