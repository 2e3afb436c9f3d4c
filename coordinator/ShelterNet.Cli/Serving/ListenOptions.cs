using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;
using ShelterNet.Planning;
using ShelterNet.Server.Hosting;

namespace ShelterNet.Cli.Serving;

/// <summary>Where <c>serve</c> and <c>demo</c> listen, with what certificate, and how they log.</summary>
internal sealed class ListenOptions
{
    private readonly Option<string> _urls = new("--urls") { Description = "Where the pages and the API listen, with ';' between several. [default: http://127.0.0.1:8080]", HelpName = "URLS" };
    private readonly Option<int?> _mqttPort = new("--mqtt-port") { Description = "The broker's port; 0 takes a free one. [default for serve: 1883, or 8883 with TLS]", HelpName = "PORT" };
    private readonly Option<string> _mqttAddress = new("--mqtt-address") { Description = "The broker's address, such as 0.0.0.0. Any but loopback turns TLS on. [default: 127.0.0.1]", HelpName = "IP" };
    private readonly Option<bool> _mqttTls = new("--mqtt-tls") { Description = "Use TLS for MQTT on loopback too." };
    private readonly Option<string[]> _names = new("--name")
    {
        Description = "A name or address by which terminals and phones reach this machine. May be repeated; "
            + "enrolment uses the first, and gives the second as a spare.",
        HelpName = "HOST",
    };
    private readonly Option<string> _certificate = new("--certificate") { Description = "A PEM certificate and its chain, in place of the one made on first run.", HelpName = "FILE" };
    private readonly Option<string> _certificateKey = new("--certificate-key") { Description = "Its PEM key, where that is a separate file.", HelpName = "FILE" };
    private readonly Option<string> _logFormat = new("--log-format") { Description = "How the log on standard error is written.", DefaultValueFactory = _ => "text" };

    public ListenOptions(Command command)
    {
        _logFormat.AcceptOnlyFromAmong("text", "json");
        foreach (Option option in new Option[] { _urls, _mqttPort, _mqttAddress, _mqttTls, _names, _certificate, _certificateKey, _logFormat })
        {
            command.Add(option);
        }
    }

    public bool HasUrls(ParseResult parsed) => parsed.GetValue(_urls) is not null;

    /// <param name="mqttPortOtherwise">Where --mqtt-port is not given; null for MQTT's usual port.</param>
    public HostSettings Apply(HostSettings settings, ParseResult parsed, int? mqttPortOtherwise = null)
    {
        IPAddress address = IPAddress.TryParse(parsed.GetValue(_mqttAddress) ?? "127.0.0.1", out IPAddress? given)
            ? given
            : throw new InputException($"--mqtt-address: '{parsed.GetValue(_mqttAddress)}' is not an IP address.");
        bool tls = parsed.GetValue(_mqttTls) || !IPAddress.IsLoopback(address);
        int port = parsed.GetValue(_mqttPort) ?? mqttPortOtherwise ?? (tls ? 8883 : 1883);
        string[] names = parsed.GetValue(_names) ?? [];
        if (names.FirstOrDefault(name => Uri.CheckHostName(name) == UriHostNameType.Unknown) is { } badName)
        {
            throw new InputException($"--name: '{badName}' is not a host name or an IP address.");
        }

        string[] urls = (parsed.GetValue(_urls) ?? "http://127.0.0.1:8080").Split(';', StringSplitOptions.TrimEntries);
        foreach (Listener open in urls.Select(Listener.FromUrl).Where(listener => !listener.Tls && !IPAddress.IsLoopback(listener.EndPoint.Address)))
        {
            new Output(parsed).Note($"warning: passwords sent to port {open.EndPoint.Port} cross the network unencrypted. Use https:// in --urls.");
        }

        return settings with
        {
            Urls = urls,
            Mqtt = port is >= 0 and <= IPEndPoint.MaxPort ? new IPEndPoint(address, port) : throw new InputException($"--mqtt-port must be from 0 to 65535, not {port}."),
            MqttTls = tls,
            Names = names,
            Certificate = parsed.GetValue(_certificate) is { } path ? Certificates.Load(path, parsed.GetValue(_certificateKey)) : null,
            Logging = logging => Log(logging, json: parsed.GetValue(_logFormat) == "json"),
        };
    }

    private static void Log(ILoggingBuilder logging, bool json)
    {
        const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffzzz";
        logging.AddFilter("Microsoft", LogLevel.Warning).AddConsole(console =>
        {
            // A console that has stopped reading, as Windows' does when text is selected, must not stop the coordinator.
            console.QueueFullMode = Microsoft.Extensions.Logging.Console.ConsoleLoggerQueueFullMode.DropWrite;
            console.LogToStandardErrorThreshold = LogLevel.Trace;
        });
        _ = json
            ? logging.AddJsonConsole(format => format.TimestampFormat = Timestamp)
            : logging.AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, Timestamp + " "));
    }
}
