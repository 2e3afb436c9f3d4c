using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Script;

/// <summary>The coordinator's part in the script: messages of the real sizes, with arbitrary seats and bitmaps.</summary>
internal sealed class CityHall
{
    private const int Shelters = 19;
    private const int Style = 7;
    private const int PiecesInMessage = 4;

    private readonly Dice _dice = new();
    private int _version;

    public static byte[] Configuration()
    {
        var art = new Art { Style = Style };
        art.Add(Piece((int)Phrase.ComeIn));
        return new TerminalConfiguration
        {
            Id = "script",
            Secret = "not-a-secret",
            ShelterNumber = Shelters + 1,
            BrokerHost = "coordinator.example",
            BrokerPort = 8883,
            Tls = true,
            Certificate = new byte[400],
            SignBearingDegrees = 135,
            Art = art,
            StandingPlan = new Plan { Blocks = new PlanBlock[] { new(PlanBlock.Here, 50, false), new(1, 500, false) }, Places = new[] { PlaceOf(1) } },
        }.Encode();
    }

    public static byte[] ArtFor(Report report)
    {
        var art = new Art { Style = Style };
        for (int i = 0; i < PiecesInMessage && i < report.Art.Wanted.Length; i++)
        {
            art.Add(Piece(report.Art.Wanted[i]));
        }

        return art.Encode();
    }

    public byte[] PlanFor(Report report)
    {
        var blocks = new PlanBlock[4 + _dice.Below(5)];
        var places = new Place[blocks.Length - 1];
        int here = _dice.Below(blocks.Length / 2);
        int first = _dice.Below(Shelters);
        for (int i = 0, place = 0; i < blocks.Length; i++)
        {
            int to = i == here ? PlanBlock.Here : 1 + ((first + i) % Shelters);
            blocks[i] = new PlanBlock(to, report.Totals.TotalFor(to) + _dice.Below(i == here ? 60 : 12), reserved: i < 3);
            if (i != here)
            {
                places[place++] = PlaceOf(to);
            }
        }

        return new Plan
        {
            Series = report.Series,
            Version = new PlanVersion(1, ++_version),
            Event = _version / 100 % 2 == 0 ? EventKind.Real : EventKind.Drill,
            Door = _dice.Below(10) == 0 ? (DoorState)_dice.Below(3) : DoorState.Open,
            Blocks = blocks,
            Places = places,
        }.Encode();
    }

    private static Place PlaceOf(int number)
    {
        byte[] name = new byte[21];
        for (int i = 0; i < name.Length; i++)
        {
            name[i] = (byte)(0x80 + number + i);
        }

        return new Place(number, 170 * number, 47 * number % 360, name);
    }

    private static ArtPiece Piece(int key)
    {
        ushort[] columns = new ushort[key <= (int)Phrases.Last ? Phrases.Width((Phrase)key) : SignPages.TextWidth];
        for (int x = 0; x < columns.Length; x++)
        {
            columns[x] = (ushort)((key % 977 * (x + 61)) & 0xFFFF);
        }

        return new ArtPiece(key, columns);
    }
}
