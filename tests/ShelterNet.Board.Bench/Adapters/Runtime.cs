using ShelterNet.Board.Bench;

// A type in the board's own namespace hides .NET's of the same name, so the board's files need no change.
namespace ShelterNet.Terminal.Esp32;

internal sealed class Thread(Action body)
{
    public ThreadPriority Priority { get; init; } = ThreadPriority.Normal;

    public static void Sleep(int ms) => Interpreter.Current.Wait(ms);

    public void Start() => Interpreter.Current.Start(body, (int)Priority);
}

internal sealed class AutoResetEvent(bool set)
{
    private bool _set = set;

    public void Set() => _set = true;

    public bool WaitOne(long mostMs = Interpreter.Forever, bool exitContext = false)
    {
        bool wasSet = _set || Interpreter.Current.Wait(mostMs, () => _set);
        _set = false;
        return wasSet;
    }
}

internal static class Environment
{
    public static long TickCount64 => Interpreter.Current.UptimeMs;
}

internal static class File
{
    public static byte[] ReadAllBytes(string path) =>
        Interpreter.Current.Circuit.Flash.Read(NameIn(path))
        ?? throw new IOException(path, IOException.IOExceptionErrorCode.FileNotFound);

    public static void WriteAllBytes(string path, byte[] bytes) =>
        Interpreter.Current.Circuit.Flash.Write(NameIn(path), bytes);

    private static string NameIn(string path) =>
        path.StartsWith(@"I:\", StringComparison.Ordinal) ? path[3..] : throw new IOException("No such drive.");
}

internal sealed class IOException(string message, IOException.IOExceptionErrorCode code = default) : Exception(message)
{
    public enum IOExceptionErrorCode
    {
        Others,
        FileNotFound,
    }

    public IOExceptionErrorCode ErrorCode => code;
}

internal readonly struct SpanByte(byte[] bytes, int start, int length)
{
    private ReadOnlySpan<byte> Span => bytes.AsSpan(start, length);

    public static implicit operator ReadOnlySpan<byte>(SpanByte span) => span.Span;
}
