using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;

namespace ShelterNet.Terminal.Esp32;

internal enum SslProtocols
{
    Tls12,
}

internal enum SslVerification
{
    NoVerification,
    CertificateRequired,
}

internal sealed record NetworkInterface(string IPv4Address)
{
    public static bool GetIsNetworkAvailable() => Interpreter.Current.Circuit.Network.IsUp;

    public static NetworkInterface[] GetAllNetworkInterfaces()
    {
        Interpreter.Current.Circuit.Flash.Read("network configuration");
        return [new(GetIsNetworkAvailable() ? "192.0.2.2" : "0.0.0.0")];
    }
}

internal static class Dns
{
    public static IPHostEntry GetHostEntry(string host) => new() { AddressList = [Network.Resolve(host)] };
}

internal sealed class X509Certificate(byte[] der)
{
    public X509Certificate2Collection Roots { get; } = [X509CertificateLoader.LoadCertificate(der)];
}

/// <summary>A real socket. Bench time stands still while it is waited for.</summary>
internal sealed class Socket
{
    private const int RealTimeoutMs = 60_000;

    private readonly Network _network = Interpreter.Current.Circuit.Network;

    public Socket(AddressFamily family, SocketType type, ProtocolType protocol)
    {
        Real = new(family, type, protocol) { ReceiveTimeout = RealTimeoutMs };
        _network.Open(Real);
    }

    public System.Net.Sockets.Socket Real { get; }

    public int Port { get; private set; }

    public int SendTimeout { get; set; }

    public int ReceiveTimeout { get; set; }

    public void Connect(IPEndPoint server)
    {
        Port = server.Port;
        _network.Connect(Port);
        Real.Connect(server);
    }

    public void AwaitAnswer()
    {
        bool comes = _network.Reaches(Port) && !_network.SilentPorts.Contains(Port);
        long timeoutMs = ReceiveTimeout > 0 ? ReceiveTimeout : Interpreter.Forever;
        Interpreter.Current.Wait(comes ? Math.Min(_network.RoundTripMs, timeoutMs) : timeoutMs);
        if (!comes || _network.RoundTripMs > timeoutMs)
        {
            throw Network.Failure(SocketError.TimedOut);
        }
    }

    public void Close() => _network.Close(Real);
}

internal class NetworkStream(Socket socket) : IDisposable
{
    protected Socket Socket => socket;

    protected Stream Real { get; set; } = new System.Net.Sockets.NetworkStream(socket.Real);

    public int Read(byte[] buffer, int offset, int count)
    {
        socket.AwaitAnswer();
        return Real.Read(buffer, offset, count);
    }

    public void Write(byte[] buffer, int offset, int count) => Real.Write(buffer, offset, count);

    public void Dispose() => Real.Dispose();
}

internal sealed class SslStream(Socket socket) : NetworkStream(socket)
{
    public SslVerification SslVerification { get; set; }

    public void AuthenticateAsClient(string host, X509Certificate? own, X509Certificate trusted, SslProtocols protocols)
    {
        Interpreter.Current.Circuit.Network.Handshake(Socket.Port);
        if (SslVerification != SslVerification.CertificateRequired)
        {
            throw new AuthenticationException("The bench makes no connection that is not verified.");
        }

        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(trusted.Roots);
        var tls = new System.Net.Security.SslStream(Real);
        Real = tls;
        tls.AuthenticateAsClient(
            new SslClientAuthenticationOptions { TargetHost = host, CertificateChainPolicy = policy });
    }
}
