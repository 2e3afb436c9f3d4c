using System.Net;
using System.Net.Sockets;
using System.Text;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Broker;

public sealed class ReconnectTests
{
    private const int Times = 1500;

    [Fact]
    public async Task A_terminal_that_connects_again_at_once_is_never_accepted_and_then_dropped()
    {
        await using var running = await Running.StartAsync(
            settings => settings with { Logging = null }, 50, 50, 50, 50);
        var broker = new IPEndPoint(IPAddress.Loopback, running.Host.Addresses.BrokerPort);

        int[] dropped = await Task.WhenAll(running.Enrolled.Values.Select(terminal =>
            Task.Factory.StartNew(
                () => Reconnect(broker, terminal.Id, terminal.Secret), TaskCreationOptions.LongRunning)));

        Assert.Equal(0, dropped.Sum());
    }

    // By hand, since a client library is too slow to meet the broker while it still clears the last connection away.
    private static int Reconnect(IPEndPoint broker, string id, string secret)
    {
        byte[] connect = Packet(0x10, [.. Text("MQTT"), 4, 0xC2, 0, 60, .. Text(id), .. Text(id), .. Text(secret)]);
        byte[] subscribe = Packet(0x82, [0, 1, .. Text($"shelternet/v1/{id}/plan"), 1]);
        var dropped = 0;
        for (var time = 0; time < Times; time++)
        {
            using var socket =
                new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = 60_000 };
            socket.Connect(broker);
            using var stream = new NetworkStream(socket);
            try
            {
                Assert.Equal(new byte[] { 0x20, 2, 0, 0 }, Ask(stream, connect, 4));
                Assert.Equal(0x90, Ask(stream, subscribe, 5)[0]);
                if (time % 2 == 0)
                {
                    stream.Write([0xE0, 0]);
                }
            }
            catch (IOException)
            {
                dropped++;
            }
        }

        return dropped;
    }

    private static byte[] Ask(Stream stream, byte[] packet, int answerBytes)
    {
        var answer = new byte[answerBytes];
        stream.Write(packet);
        stream.ReadExactly(answer);
        return answer;
    }

    private static byte[] Packet(byte type, byte[] body) => [type, (byte)body.Length, .. body];

    private static byte[] Text(string text) => [0, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];
}
