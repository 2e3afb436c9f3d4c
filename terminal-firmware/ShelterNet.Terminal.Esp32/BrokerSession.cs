using System;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Provisioning;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// One connection to the broker. M2Mqtt resolves its host once, never reconnects and queues without bound,
/// so each connection is a new client, and has one report in flight at most.
/// </summary>
internal sealed class BrokerSession : IDisposable
{
    private const int AnswerTimeoutMs = 10_000;
    private const ushort KeepAliveSeconds = 60;

    private readonly TerminalConfiguration _configuration;
    private readonly MqttClient _client;
    private readonly AutoResetEvent _answered = new(false);
    private bool _published;

    public BrokerSession(Door door, TerminalConfiguration configuration, bool spare)
    {
        _configuration = configuration;
        X509Certificate? pinned = configuration.Tls ? Door.Pinned(configuration) : null;
        MqttSslProtocols protocol = configuration.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None;
        string host = spare ? configuration.SpareBrokerHost : configuration.BrokerHost;
        int port = spare ? configuration.SpareBrokerPort : configuration.BrokerPort;
        _client = new MqttClient(host, port, configuration.Tls, pinned, null, protocol);
        _client.Settings.ValidateServerCertificate = true;
        _client.MqttMsgPublishReceived += (_, received) => door.Receive(received.Message, isArt: received.Topic == Topics.Art(configuration.Id));
        _client.MqttMsgSubscribed += (_, _) => _answered.Set();
        _client.MqttMsgPublished += (_, outcome) =>
        {
            _published = outcome.IsPublished;
            _answered.Set();
        };
    }

    public bool IsConnected => _client.IsConnected;

    public bool TryOpen()
    {
        string id = _configuration.Id;
        if (_client.Connect(id, id, _configuration.Secret, cleanSession: true, KeepAliveSeconds) != MqttReasonCode.Success)
        {
            return false;
        }

        _client.Subscribe(new[] { Topics.Plan(id), Topics.Art(id) }, new[] { MqttQoSLevel.AtLeastOnce, MqttQoSLevel.AtMostOnce });
        return _answered.WaitOne(AnswerTimeoutMs, false);
    }

    /// <summary>The client's own thread does the sending, so a send that hangs for good is only a timeout here.</summary>
    public bool TrySend(byte[] report)
    {
        _client.Publish(Topics.Report(_configuration.Id), report, null, null, MqttQoSLevel.AtLeastOnce, retain: false);
        return _answered.WaitOne(AnswerTimeoutMs, false) && _published;
    }

    /// <summary>Closes the socket without sending anything on it.</summary>
    public void Dispose() => _client.Dispose();
}
