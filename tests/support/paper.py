"""The queries of the eFRBR paper."""

FINN = '"The Adventures of Huckleberry Finn"'
LONG_RIVERS = (
    'type = Product and subject = $1 and $1. type = river and $1.length > 2000 and $1.part-of = "US"'
)
ON_FINN = [
    (f"type = Work and translation = $1 and $1.type = Work and $1.title = {FINN}", "C"),
    (LONG_RIVERS, "E"),
    ('type = Work and creator = $1 and $1.type = person and $1.birthdate = "1835-11-30"', "A"),
    (f"type = Work and derivative-work =$1 and $1.type = Work and $1.title ={FINN}", "B C"),
    ("type = Product and ISBN = 978-0486280615", "E"),
    (
        "type = Product and manifestation-of = $1 and $1.type = Work and $1.subject = $2 "
        'and $2.class = river and $2.part-of = "US"',
        "E",
    ),
]
BORN_IN_STAGIRA = (
    "type = Mind Product and subject = $1 and $1.type = Person "
    'and $1.gender = "male" and $1.Place of birth = "Stagira"'
)
EDITED_BY_X = "type = Book edited by X"
HELD_BY_Y = 'manifestation-of.translation = "The Holy Bible" and held-by = "Library Y"'
