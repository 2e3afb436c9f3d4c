using System.Net;
using System.Net.Sockets;

namespace ShelterNet.Board.Bench.Parts;

/// <summary>The access point and what lies behind it, which is this machine's loopback and nothing else.</summary>
internal sealed class Network
{
    public const string Name = "gym";
    public const string Password = "its password";

    private const int MostSockets = 16;

    private readonly List<IDisposable> _sockets = [];

    public bool AccessPointOn { get; set; } = true;

    public bool Joined { get; set; }

    public bool IsUp => Joined && AccessPointOn;

    /// <summary>Nothing gets through to these, on connections old or new.</summary>
    public HashSet<int> BlockedPorts { get; } = [];

    /// <summary>These accept a connection and then say nothing, so a handshake with one never ends.</summary>
    public HashSet<int> SilentPorts { get; } = [];

    /// <summary>Holds up only the thread that waits.</summary>
    public long RoundTripMs { get; set; } = 40;

    /// <summary>Holds up the whole interpreter.</summary>
    public long HandshakeMs { get; set; } = 1500;

    public int Handshakes { get; private set; }

    public int OpenSockets => _sockets.Count;

    public static IPAddress Resolve(string host) =>
        host is "127.0.0.1" or "localhost" ? IPAddress.Loopback : throw Failure(SocketError.HostNotFound);

    public static SocketException Failure(SocketError error) => new((int)error);

    public bool Reaches(int port) => IsUp && !BlockedPorts.Contains(port);

    /// <summary>Takes one of the board's sockets, which stays taken until it is closed or the board is reset.</summary>
    public void Open(IDisposable socket) =>
        _sockets.Add(_sockets.Count < MostSockets ? socket : throw Failure(SocketError.TooManyOpenSockets));

    public void Close(IDisposable socket)
    {
        _sockets.Remove(socket);
        socket.Dispose();
    }

    public void Connect(int port)
    {
        Interpreter.Current.Wait(RoundTripMs);
        if (!Reaches(port))
        {
            throw Failure(SocketError.HostUnreachable);
        }
    }

    public void Handshake(int port)
    {
        Handshakes++;
        Interpreter.Current.Stall(SilentPorts.Contains(port) ? Interpreter.Forever : HandshakeMs);
    }

    public void Reset()
    {
        Joined = false;
        _sockets.ForEach(socket => socket.Dispose());
        _sockets.Clear();
    }
}
