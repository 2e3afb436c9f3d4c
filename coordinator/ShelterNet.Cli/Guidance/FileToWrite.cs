using System.CommandLine;
using ShelterNet.Planning;

namespace ShelterNet.Cli.Guidance;

/// <summary>A file that a command writes at its end. It is checked at the start, so that no work is lost to a mistyped path.</summary>
internal sealed class FileToWrite
{
    private readonly string _path;

    private FileToWrite(string path) => _path = path;

    /// <summary>Null where the option is not given.</summary>
    public static FileToWrite? Of(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        if (path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"{path}: {option.Name} must name a file in a folder that exists.");
        }

        bool isInput = File.Exists(path) && parsed.Tokens.Count(token => token.Value.Length > 0 && Path.GetFullPath(token.Value) == Path.GetFullPath(path)) > 1;
        return isInput ? throw new InputException($"{path}: {option.Name} would overwrite an input file.") : new FileToWrite(path);
    }

    public void Write(byte[] bytes, Output output)
    {
        File.WriteAllBytes(_path, bytes);
        output.Note($"Wrote {_path}.");
    }
}
