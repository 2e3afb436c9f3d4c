namespace ShelterNet.Server.Links;

/// <summary>The road to the terminals: the embedded broker, or a client of the city's own.</summary>
internal interface IBroker : IDisposable
{
    /// <summary>Why it cannot deliver at present; null when it can.</summary>
    string? Problem { get; }

    /// <summary>Rises whenever the broker may have lost its retained messages, which must then all be sent again.</summary>
    int Connections { get; }

    Task StartAsync();

    Task StopAsync();

    /// <summary>QoS 1, retained. It neither waits nor throws, whatever has become of the broker.</summary>
    void Publish(string topic, byte[] message);

    /// <summary>Ends the connections of terminals whose secret no longer holds.</summary>
    Task DropRevokedAsync();
}
