namespace ShelterNet.Protocol;

/// <summary>The MQTT topics. A terminal's topics all lie under its own id, which is what access rules rest on.</summary>
public static class Topics
{
    public const int MaxTerminalIdLength = 32;

    /// <summary>Matches every terminal's reports.</summary>
    public const string AllReports = Root + "+/report";

    private const string Root = "shelternet/v1/";

    /// <summary>From the terminal: QoS 1, not retained.</summary>
    public static string Report(string terminalId) => Root + terminalId + "/report";

    /// <summary>To the terminal: QoS 1, retained.</summary>
    public static string Plan(string terminalId) => Root + terminalId + "/plan";

    /// <summary>To the terminal, in answer to a report that lacks bitmaps: retained, like a plan.</summary>
    public static string Art(string terminalId) => Root + terminalId + "/art";

    /// <summary>All that a terminal may subscribe to.</summary>
    public static string[] SentTo(string terminalId) => new[] { Plan(terminalId), Art(terminalId) };

    /// <summary>ASCII letters, digits, '-' and '_' only, so an id is safe in a topic, a URL and a file name.</summary>
    public static bool IsTerminalId(string id)
    {
        if (id.Length == 0 || id.Length > MaxTerminalIdLength)
        {
            return false;
        }

        for (int i = 0; i < id.Length; i++)
        {
            if (id[i] is not ((>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '-' or '_'))
            {
                return false;
            }
        }

        return true;
    }
}
