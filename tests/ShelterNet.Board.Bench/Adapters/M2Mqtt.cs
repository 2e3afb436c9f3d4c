using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Authentication;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using nanoFramework.M2Mqtt.Messages;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Terminal.Esp32;

namespace nanoFramework.M2Mqtt;

internal enum MqttSslProtocols
{
    None,
    TLSv1_2,
}

internal sealed class MqttSettings
{
    public bool ValidateServerCertificate { get; set; }
}

/// <summary>M2Mqtt's client over MQTTnet's. It too sends, and raises events, on a thread of its own.</summary>
internal sealed class MqttClient(
    string host, int port, bool secure, X509Certificate? trusted, X509Certificate? own, MqttSslProtocols protocol)
    : IDisposable
{
    private readonly Network _network = Interpreter.Current.Circuit.Network;
    private readonly IPAddress _address = Network.Resolve(host);
    private readonly IMqttClient _real = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentQueue<Action> _work = new();
    private bool _disposed;

    public event EventHandler<MqttMsgPublishEventArgs>? MqttMsgPublishReceived;

    public event EventHandler? MqttMsgSubscribed;

    public event EventHandler<MqttMsgPublishedEventArgs>? MqttMsgPublished;

    public MqttSettings Settings { get; } = new();

    public bool IsConnected => _real.IsConnected;

    public MqttReasonCode Connect(string id, string user, string password, bool cleanSession, ushort keepAliveSeconds)
    {
        _network.Open(_real);
        _network.Connect(port);
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithProtocolVersion(MqttProtocolVersion.V311).WithTcpServer(_address.ToString(), port)
            .WithClientId(id).WithCredentials(user, password).WithCleanSession(cleanSession)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(keepAliveSeconds));
        if (secure)
        {
            _network.Handshake(port);
            if (!Settings.ValidateServerCertificate || own is not null || protocol != MqttSslProtocols.TLSv1_2)
            {
                throw new AuthenticationException("The bench makes no connection that is not verified.");
            }

            options.WithTlsOptions(tls => tls.UseTls().WithTargetHost(host).WithTrustChain(trusted!.Roots));
        }

        _real.ApplicationMessageReceivedAsync += received =>
        {
            MqttApplicationMessage message = received.ApplicationMessage;
            var copy = new MqttMsgPublishEventArgs(message.Topic, message.Payload.ToArray());
            _work.Enqueue(() => MqttMsgPublishReceived?.Invoke(this, copy));
            return Task.CompletedTask;
        };
        if (_real.ConnectAsync(options.Build()).Result.ResultCode != MqttClientConnectResultCode.Success)
        {
            return MqttReasonCode.NotAuthorized;
        }

        Interpreter.Current.Start(Work, (int)ThreadPriority.Normal);
        return MqttReasonCode.Success;
    }

    public void Subscribe(string[] topics, MqttQoSLevel[] levels) => _work.Enqueue(() =>
    {
        var options = new MqttClientSubscribeOptionsBuilder();
        for (int i = 0; i < topics.Length; i++)
        {
            options.WithTopicFilter(topics[i], (MqttQualityOfServiceLevel)levels[i]);
        }

        if (Succeeds(_real.SubscribeAsync(options.Build())))
        {
            MqttMsgSubscribed?.Invoke(this, EventArgs.Empty);
        }
    });

    public void Publish(string topic, byte[] body, string? type, object? properties, MqttQoSLevel level, bool retain) =>
        _work.Enqueue(() =>
        {
            bool sent = Succeeds(_real.PublishBinaryAsync(topic, body, (MqttQualityOfServiceLevel)level, retain));
            MqttMsgPublished?.Invoke(this, new MqttMsgPublishedEventArgs(sent));
        });

    public void Dispose()
    {
        _disposed = true;
        _network.Close(_real);
    }

    private static bool Succeeds(Task task) => task.ContinueWith(ended => ended.IsCompletedSuccessfully).Result;

    private void Work()
    {
        while (!_disposed)
        {
            Interpreter.Current.Wait(
                Interpreter.Forever, () => _disposed || (!_work.IsEmpty && _network.Reaches(port)));
            Interpreter.Current.Wait(_network.RoundTripMs);
            if (!_disposed && _real.IsConnected && _work.TryDequeue(out Action? next))
            {
                next();
            }
        }
    }
}
