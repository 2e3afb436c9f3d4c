using System.IO;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The littlefs partition. It commits a file when the file is closed, as WriteAllBytes does.</summary>
internal sealed class InternalFlash : IFlash
{
    private const string Drive = @"I:\";

    private WatchdogPin? _watchdog;

    /// <param name="watchdog">Fed after each read until <see cref="Booted"/>, so slow flash cannot stop a boot.</param>
    public InternalFlash(WatchdogPin watchdog) => _watchdog = watchdog;

    public void Booted() => _watchdog = null;

    public byte[]? Read(string name)
    {
        // Asking first whether it exists would cost as much again, for each of 140 files.
        try
        {
            return File.ReadAllBytes(Drive + name);
        }
        catch (IOException problem)
        {
            if (problem.ErrorCode != IOException.IOExceptionErrorCode.FileNotFound)
            {
                throw;
            }

            return null;
        }
        finally
        {
            _watchdog?.Feed();
        }
    }

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(Drive + name, bytes);
}
