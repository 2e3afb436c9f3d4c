using System.Text;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal;

namespace ShelterNet.Board.Tests;

/// <summary>Terminals with no coordinator: their broker's port is blocked.</summary>
internal static class Boards
{
    public const int NoBroker = 1;

    public static readonly Place School = new(7, 650, 90, "北小学校"u8.ToArray());

    public static TerminalConfiguration Configuration() => new()
    {
        Id = "door",
        Secret = "secret",
        ShelterNumber = 12,
        BrokerHost = "127.0.0.1",
        BrokerPort = NoBroker,
        Networks = [new(Encoding.UTF8.GetBytes(Network.Name), Encoding.UTF8.GetBytes(Network.Password))],
        SignBearingDegrees = 180,
        StandingPlan = new Plan { Blocks = [new(0, 100_000, false), new(7, 500, false)], Places = [School] },
    };

    public static Circuit Off(TerminalConfiguration? configuration = null)
    {
        var board = new Circuit();
        board.Flash.Files[TerminalConfiguration.FileName] = (configuration ?? Configuration()).Encode();
        board.Network.BlockedPorts.Add(NoBroker);
        return board;
    }

    /// <summary>Switches it on, and waits out the self-test.</summary>
    public static Circuit Started(this Circuit board)
    {
        board.PowerOn();
        board.Run(6000);
        return board;
    }

    /// <summary>Has the core save as many bitmaps as it can hold, each as wide as can be.</summary>
    public static Art FillBitmapCache(this Circuit board)
    {
        var art = new Art { Style = 5 };
        var random = new Random(1);
        for (var key = 1; key <= Art.MostPieces; key++)
        {
            ushort[] columns = [.. Enumerable.Range(0, ArtPiece.MostColumns).Select(_ => (ushort)random.Next())];
            art.Add(new ArtPiece(key == Art.MostPieces ? School.NameKey : key, columns));
        }

        var core = new DoorTerminal("door", new Onlooker.CopiedFlash(board.Flash.Files), entropy: 1, null, art);
        for (var tick = 0; tick < Art.MostPieces; tick++)
        {
            core.Tick(tick);
        }

        return art;
    }
}
