import pytest


@pytest.mark.parametrize(
    "text",
    [
        "[" * 100_000,
        '{"a":' * 100_000,
        "graph [ " + "a [ " * 100_000,
        "<graphml>" * 1000 + "</graphml>" * 1000,
        "?SNDlib\nX " + "( " * 1000,
    ],
    ids=range(5),
)
def test_nesting(read, text):
    assert "nested more than 64 deep" in read.refuses(read.file(text))


def test_file_size(read):
    path = read.fresh("links.csv")
    with path.open("wb") as file:
        file.truncate(257 << 20)
    assert "larger than 256 MB" in read.refuses(path)


def test_unzipped_size(read):
    path = read.zip_bomb("book.xlsx", "_rels/.rels")
    assert "unzips to more than 256 MB" in read.refuses(path)


def test_xml_entities_are_not_expanded(read):
    other = read.file("text of another file")
    text = f'<!DOCTYPE graphml [<!ENTITY x SYSTEM "{other.as_uri()}">]><graphml><graph>'
    text += '<node id="&x;"/></graph></graphml>'
    message = read.refuses(read.file(text))
    assert "never expanded" in message
    assert "another file" not in message


def test_counts(read):
    nodes = "name\n" + "\n".join(f"N{n}" for n in range(100_001))
    assert "more than 100,000 nodes" in read.refuses(read.tables(nodes=nodes, links="from,to,km\nN1,N2,1"))
    long_links = "from,to,km\n" + "A,B,50000\n" * 1700
    assert "more than 1,000,000 huts" in read.refuses(read.file(long_links))
    link, head = "from,to,km\nA,B,1", "from,to,wavelengths\n"
    assert "the limit is 100,000" in read.refuses(read.tables(links=link, demands=head + "A,B,100001"))
    assert "the limit is 20,000,000" in read.refuses(
        read.tables(links=link, demands=head + "A,B,100000\n" * 201)
    )


def test_a_flood_of_faults_is_cut_off(read):
    lines = read.refuses(read.file("from,to,km\n" + "A,B,x\n" * 5000)).splitlines()
    assert (len(lines), lines[-1]) == (501, "Reading stopped after 500 faults.")


def test_what_is_no_network(read):
    assert "No such file" in read.refuses(read.fresh("missing"))
    assert "empty" in read.refuses(read.file(""))
    assert "no table of links" in read.refuses(read.fresh())
    assert "neither text nor a workbook" in read.refuses(
        read.file(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    )
