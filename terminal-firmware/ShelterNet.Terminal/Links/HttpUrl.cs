using System;

namespace ShelterNet.Terminal.Links;

/// <summary>An http:// or https:// address, taken apart.</summary>
internal sealed class HttpUrl
{
    /// <exception cref="ArgumentException">The host or the port is not one.</exception>
    public HttpUrl(string url)
    {
        Tls = url.IndexOf("https://") == 0;
        string rest = url.Substring(url.IndexOf(':') + 3) + "/";
        int slash = rest.IndexOf('/');
        Authority = rest.Substring(0, slash);
        Path = slash == rest.Length - 1 ? "/" : rest.Substring(slash, rest.Length - slash - 1);

        int colon = Authority.IndexOf(':');
        int port = Tls ? 443 : 80;
        Host = colon < 0 ? Authority : Authority.Substring(0, colon);
        bool portReads = colon < 0 || int.TryParse(Authority.Substring(colon + 1), out port);
        if (Host.Length == 0 || !portReads || port is < 1 or > 65_535)
        {
            throw new ArgumentException(url + " does not name an IPv4 host and a port");
        }

        Port = port;
    }

    public bool Tls { get; }

    public string Host { get; }

    public int Port { get; }

    /// <summary>The host, with the port if the address names one.</summary>
    public string Authority { get; }

    public string Path { get; }
}
