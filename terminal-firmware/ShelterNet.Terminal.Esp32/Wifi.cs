using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Text;
using System.Threading;
using ShelterNet.Protocol.Provisioning;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The Wi-Fi station. Joining takes up to half a minute, during which other threads run.</summary>
internal sealed class Wifi
{
    private const int AddressPollMs = 250;
    private const int AddressPolls = 40;

    private readonly WifiAdapter _adapter = WifiAdapter.FindAllAdapters()[0];
    private bool _joined;

    /// <summary>The link's state is in memory. Asking for the address reads the configuration from flash.</summary>
    public bool IsUp => _joined && (NetworkInterface.GetIsNetworkAvailable() || HasAddress);

    private bool HasAddress =>
        NetworkInterface.GetAllNetworkInterfaces()[_adapter.NetworkInterface].IPv4Address != "0.0.0.0";

    public bool TryJoin(WifiNetwork network)
    {
        Leave();
        WifiConnectionResult result = _adapter.Connect(Text(network.NameUtf8), WifiReconnectionKind.Automatic, Text(network.PasswordUtf8));
        _joined = result.ConnectionStatus == WifiConnectionStatus.Success;
        for (int poll = 0; _joined && !HasAddress && poll < AddressPolls; poll++)
        {
            Thread.Sleep(AddressPollMs);
        }

        _joined = _joined && HasAddress;
        return _joined;
    }

    public void Leave()
    {
        _joined = false;
        _adapter.Disconnect();
    }

    private static string Text(byte[] utf8) => utf8.Length == 0 ? "" : Encoding.UTF8.GetString(utf8, 0, utf8.Length);
}
