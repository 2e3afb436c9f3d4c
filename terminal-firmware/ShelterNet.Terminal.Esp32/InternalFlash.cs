using System.IO;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The littlefs partition. It commits a file when the file is closed, which WriteAllBytes does before it returns.</summary>
internal sealed class InternalFlash : IFlash
{
    private const string Drive = @"I:\";

    public byte[]? Read(string name) => File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(Drive + name, bytes);
}
