from .bfiles.checker import check_bfile as check_bfile
from .bfiles.folders import check_folder as check_folder
from .database.verifier import verify as verify
from .released_names import prove as prove
from .released_names import relations as relations
