from .bfiles.checker import check_bfile as check_bfile
from .database.verifier import verify as verify
from .proving import prove as prove
from .proving import relations as relations
