namespace ShelterNet.Terminal.Flash;

/// <summary>A few small named files. Either call may throw, and a write that loses power may leave anything in that one file.</summary>
public interface IFlash
{
    /// <summary>Null where there is no such file.</summary>
    byte[]? Read(string name);

    /// <summary>Replaces the file, and returns once the bytes would survive a power cut.</summary>
    void Write(string name, byte[] bytes);
}
