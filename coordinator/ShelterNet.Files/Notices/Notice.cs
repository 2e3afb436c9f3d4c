namespace ShelterNet.Files.Notices;

/// <summary>The kinds of warning. Their words are in en.json and ja.json.</summary>
internal enum Notice
{
    RowAboveHeader,
    BlankRow,
    RepeatedHeader,
    TotalRow,
    UnitsRow,
    NoteRow,
    NamelessRow,
    RepeatedRow,
    OverlongRow,

    OtherSheet,
    RareEncoding,
    DecimalCommas,
    UnreadColumns,
    LastResortColumn,
    RivalColumn,
    RivalColumnWithChoice,

    NoNames,
    BlankName,
    NoIds,
    RunningNumbers,
    BlankId,
    RepeatedId,
    RepeatedName,
    DamagedName,

    NoPositions,
    MissingPosition,
    UnreadablePosition,
    PlanePosition,
    PackedPosition,
    SwappedPosition,
    OldDatum,
    RepeatedPosition,
    FarPosition,

    NoCapacityColumn,
    BlankCapacityColumn,
    OutdoorColumn,
    UnknownCapacity,
    RoundedCapacity,
    IndoorCapacity,
    CapacityInWords,
    SeveralCapacities,
    DefaultCapacity,
    UnreadableNumber,

    ConditionalMark,
    UnknownMark,
    UnknownHazards,
    Unsuited,
    PerhapsSuited,

    LooseShelterName,
    LeftOutShelter,
    LeftOutStays,
    LeftOutFirstShelter,

    NotALine,
    ClosedRoad,
    UnreadableMetres,
    CutWays,

    Likewise,
}
