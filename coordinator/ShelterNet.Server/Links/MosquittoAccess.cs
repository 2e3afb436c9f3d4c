using ShelterNet.Protocol;
using ShelterNet.Server.Store;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Links;

/// <summary>Writes the files that make Mosquitto keep the embedded broker's rules.</summary>
internal static class MosquittoAccess
{
    /// <summary>The coordinator's own password at the broker, made on first use. It must be sent, so it cannot be kept hashed.</summary>
    public static string CoordinatorPassword(Database database)
    {
        database.Execute(
            "INSERT OR IGNORE INTO documents (name, text) VALUES ('broker-password', @text)",
            ("text", TerminalSecret.Make()));
        return database.ReadDocument("broker-password") ?? "";
    }

    /// <returns>The configuration file that names the others, and the number of terminals let in.</returns>
    public static (string Configuration, int Terminals) Write(DataFolder folder, string toFolder)
    {
        using Database database = folder.OpenBeside();
        List<string> terminals = database.Query(
            "SELECT id, secret_hash FROM terminals WHERE secret_hash IS NOT NULL ORDER BY id",
            row => $"{row.Text("id")}:{TerminalSecret.AsMosquittoWritesIt(row.Bytes("secret_hash"))}");
        string password = CoordinatorPassword(database);
        string root = Directory.CreateDirectory(toFolder).FullName;
        string passwords = Path.Combine(root, "shelternet.passwords"), rules = Path.Combine(root, "shelternet.acl"), configuration = Path.Combine(root, "shelternet.conf");
        File.WriteAllLines(passwords, [$"{BrokerAccount.UserName}:{TerminalSecret.AsMosquittoWritesIt(TerminalSecret.Hash(password))}", .. terminals]);
        File.WriteAllLines(rules, [
            $"pattern write {Topics.Report("%u")}",
            .. Topics.SentTo("%u").Select(topic => $"pattern read {topic}"),
            "",
            $"user {BrokerAccount.UserName}",
            $"topic read {Topics.AllReports}",
            .. Topics.SentTo("+").Select(topic => $"topic write {topic}"),
        ]);
        using var template = new StreamReader(typeof(MosquittoAccess).Assembly.GetManifestResourceStream(typeof(MosquittoAccess), "mosquitto.conf") ?? Stream.Null);
        File.WriteAllText(configuration, template.ReadToEnd().Replace("{passwords}", passwords).Replace("{rules}", rules));
        return (configuration, terminals.Count);
    }
}
