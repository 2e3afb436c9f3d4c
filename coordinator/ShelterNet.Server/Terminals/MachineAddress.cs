using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ShelterNet.Server.Terminals;

/// <summary>One of this machine's IPv4 addresses, other than loopback.</summary>
/// <param name="Adapter">The name that the system shows for it.</param>
internal sealed partial record MachineAddress(string Address, string Adapter, AddressKind Kind, bool HasGateway)
{
    public static IReadOnlyList<MachineAddress> Find() =>
    [
        .. from adapter in NetworkInterface.GetAllNetworkInterfaces()
           where adapter.OperationalStatus != OperationalStatus.Down
           let properties = adapter.GetIPProperties()
           from unicast in properties.UnicastAddresses
           where unicast.Address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(unicast.Address)
           select Of(
               unicast.Address.ToString(),
               adapter.Name,
               adapter.Description,
               adapter.NetworkInterfaceType,
               properties.GatewayAddresses.Any(gateway => !gateway.Address.Equals(IPAddress.Any))),
    ];

    public static MachineAddress Of(
        string address, string adapter, string description, NetworkInterfaceType type, bool hasGateway)
    {
        AddressKind kind = AddressKind.Network;
        if (address.StartsWith("169.254.", StringComparison.Ordinal))
        {
            kind = AddressKind.LinkLocal;
        }
        else if (type is NetworkInterfaceType.Tunnel or NetworkInterfaceType.Ppp
            || VirtualAdapter().IsMatch(adapter) || VirtualAdapter().IsMatch(description))
        {
            kind = AddressKind.Virtual;
        }

        return new MachineAddress(address, adapter, kind, hasGateway);
    }

    [GeneratedRegex(
        @"^(docker|br-|veth|virbr|vmnet|vbox|u?tun|tap|wg|zt)"
            + "|vpn|virtual|hyper-v|vmware|wireguard|wintun|tailscale|anyconnect",
        RegexOptions.IgnoreCase)]
    private static partial Regex VirtualAdapter();
}

/// <summary>The likeliest to be reached from a shelter first.</summary>
internal enum AddressKind
{
    /// <summary>Given with <c>--name</c>.</summary>
    Name,
    Network,

    /// <summary>A VPN, or a virtual machine's switch.</summary>
    Virtual,

    /// <summary>169.254.x.x, which an adapter takes when it finds no network.</summary>
    LinkLocal,
}
