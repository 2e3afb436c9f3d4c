using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;

namespace System.Device.Wifi;

internal enum WifiReconnectionKind
{
    Automatic,
}

internal enum WifiConnectionStatus
{
    NetworkNotAvailable,
    Success,
}

internal sealed record WifiConnectionResult(WifiConnectionStatus ConnectionStatus);

internal sealed class WifiAdapter(Network network)
{
    private const int JoinMs = 2000;

    public int NetworkInterface { get; }

    public static WifiAdapter[] FindAllAdapters() => [new(Interpreter.Current.Circuit.Network)];

    public WifiConnectionResult Connect(string name, WifiReconnectionKind reconnection, string password)
    {
        Interpreter.Current.Wait(JoinMs);
        network.Joined = network.AccessPointOn && (name, password) == (Network.Name, Network.Password);
        return new(network.Joined ? WifiConnectionStatus.Success : WifiConnectionStatus.NetworkNotAvailable);
    }

    public void Disconnect() => network.Joined = false;
}
