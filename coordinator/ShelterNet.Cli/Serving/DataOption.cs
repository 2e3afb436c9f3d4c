using System.CommandLine;
using ShelterNet.Planning;
using ShelterNet.Server.Store;

namespace ShelterNet.Cli.Serving;

/// <summary><c>--data</c>.</summary>
internal sealed class DataOption
{
    private readonly Option<string> _path = new("--data") { Description = "The folder that holds the coordinator's database.", HelpName = "DIR", Required = true };

    public DataOption(Command command) => command.Add(_path);

    public DataFolder Folder(ParseResult parsed) =>
        parsed.GetRequiredValue(_path) is { Length: > 0 } path ? new DataFolder(path) : throw new InputException("--data needs a folder's name.");
}
